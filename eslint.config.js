import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import { importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** What each folder of src/ may import, besides itself. */
const LAYERS = {
  support: [],
  panels: ['support'],
  image: ['support', 'panels'],
  lut: ['support', 'panels'],
  otp: ['support', 'panels', 'lut'],
  simulator: ['support', 'panels', 'image/picture.ts'],
  bus: ['support', 'panels', 'simulator', 'image/picture.ts'],
  controllers: ['support', 'panels', 'bus/step.ts', 'image/picture.ts', 'image/planes.ts'],
  trace: ['support', 'panels', 'image', 'lut', 'simulator', 'bus', 'controllers'],
  'panel-file': ['support', 'panels', 'lut', 'bus/guard.ts'],
  operations: [
    'panel-file',
    'support',
    'panels',
    'image',
    'lut',
    'otp',
    'simulator',
    'bus',
    'controllers',
    'trace',
  ],
  cli: ['support', 'panels', 'image', 'lut', 'otp', 'bus', 'trace', 'operations'],
  commands: ['support', 'panels', 'image', 'lut', 'otp', 'trace', 'operations', 'cli'],
};

const lazy = (name) => ({ name, allowTypeImports: true, message: 'Slow to load: use await import().' });
const SLOW = ['jimp', 'inquirer', 'rpio', 'koffi', 'sharp'].map(lazy);

export default tseslint.config(
  { ignores: ['dist', 'test/fixtures'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked, importX.flatConfigs.typescript],
    languageOptions: { parserOptions: { projectService: true } },
    settings: { 'import-x/resolver-next': [createTypeScriptImportResolver()] },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { paths: [...SLOW, { name: 'chalk', message: 'Only src/cli knows about colour.' }] },
      ],
      'max-lines': ['error', { max: 320, skipBlankLines: true, skipComments: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        {
          zones: Object.entries(LAYERS).map(([folder, allowed]) => ({
            target: `./src/${folder}`,
            from: './src',
            except: [folder, ...allowed].map((path) => `./${path}`),
          })),
        },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/bus/runner.ts', 'src/operations/otp/burn.ts'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'runUnguarded', message: 'Only program-otp may pass the burn guard.' },
      ],
    },
  },
  {
    files: ['src/cli/**/*.ts'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { paths: SLOW }] },
  },
);
