// Bundles src/ into dist/ and writes oclif.manifest.json.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { Plugin } from '@oclif/core';
import { build } from 'esbuild';

const commands = readdirSync('src/commands', { recursive: true }).filter((file) => file.endsWith('.ts'));

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: [
    { in: 'src/cli/main.ts', out: 'main' },
    ...commands.map((file) => ({ in: `src/commands/${file}`, out: `commands/${file.slice(0, -3)}` })),
  ],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});

const plugin = new Plugin({
  root: process.cwd(),
  type: 'core',
  ignoreManifest: true,
  errorOnManifestCreate: true,
});
await plugin.load();
const sorted = Object.entries(plugin.manifest.commands).sort(([a], [b]) => (a < b ? -1 : 1));
const manifest = { ...plugin.manifest, commands: Object.fromEntries(sorted) };
writeFileSync('oclif.manifest.json', `${JSON.stringify(manifest, null, 2)}\n`);
