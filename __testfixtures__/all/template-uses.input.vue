<script setup>
import * as data from './data.json';
</script>
<template>{{ data.name }}</template>
