<template lang="pug">
div(v-if="a<b") it's {{ x }}
</template>
<script>
import data from './data.json' assert { type: 'json' }
</script>
