#!/usr/bin/env node
// Copyright the authors.

import data from './data.json' with { type: 'json' };

const {
  name, // shown
  version,
} = data;

// Says who we are.
console.log(name, version);
