#!/usr/bin/env node
// Copyright the authors.

// Says who we are.
console.log(name, version);
import {
  name, // shown
  version,
} from './data.json';
