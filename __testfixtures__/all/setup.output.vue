<template>
  <p :title="data">{{ a<b }} {{ name }}</p>
</template>

<script lang="ts">
import all from './data.json' with { type: 'json' };
</script>

<script setup lang="ts" generic="T extends Map<string, number>">
import dataJson from './data.json' with { type: 'json' };

const { name } = dataJson;

defineProps({ version: { default: dataJson.version } });
</script>

<docs>
<script>import d from './data.json' assert { type: 'json' };</script>
</docs>
