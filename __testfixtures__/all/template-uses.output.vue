<script setup>
import data from './data.json' with { type: 'json' };
</script>
<template>{{ data.name }}</template>
