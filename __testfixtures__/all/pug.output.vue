<template lang="pug">
div(v-if="a<b") it's {{ x }}
</template>
<script>
import data from './data.json' with { type: 'json' }
</script>
