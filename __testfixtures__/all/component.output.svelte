<script context="module">
	import { createRequire } from 'node:module';
	import conf from './conf/index.json' with { type: 'json' };
	const require = createRequire(import.meta.url);
</script>

{#if a<b}<p>it's {name} {require.name} {@html "<script>import './data.json'</script>"}</p>{/if}

<script>
	import data from './data.json' with { type: 'json' };

	const { name } = data;

	export let title = name;
</script>
