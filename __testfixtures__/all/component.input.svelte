<script context="module">
	import { createRequire } from 'node:module';
	const require = createRequire(import.meta.url);
	const conf = require('./conf');
</script>

{#if a<b}<p>it's {name} {require.name} {@html "<script>import './data.json'</script>"}</p>{/if}

<script>
	import { name } from './data.json';
	export let title = name;
</script>
