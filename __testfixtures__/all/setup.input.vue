<template>
  <p :title="data">{{ a<b }} {{ name }}</p>
</template>

<script lang="ts">
import all from './data.json' assert { type: 'json' };
</script>

<script setup lang="ts" generic="T extends Map<string, number>">
import { name, version } from './data.json';

defineProps({ version: { default: version } });
</script>

<docs>
<script>import d from './data.json' assert { type: 'json' };</script>
</docs>
