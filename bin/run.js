#!/usr/bin/env node
import { createRequire } from 'node:module';

const argv = process.argv.slice(2);
const { launch } = createRequire(import.meta.url)('../dist/launch.cjs');
await (launch(argv) ?? (await import('../dist/oclif.js')).main(argv));
