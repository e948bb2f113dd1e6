<p class="a {b ? 'c' : "d"}">Don't {x.replace(/'/g, '')} isn't</p>
<svelte:head><script type="application/ld+json">{ "from": "./data.json" }</script></svelte:head>
<script lang="ts" generics="T extends A<B>">import data from './data.json' with { type: 'json' }</script>
