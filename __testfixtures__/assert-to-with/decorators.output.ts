import data from './data.json' with { type: 'json' };
@Injectable() export class A { constructor(@Inject(K) private k: K) {} name = <string>data.name; }
export @sealed class B { @logged accessor n = 1; }
