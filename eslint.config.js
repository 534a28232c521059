import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import stylistic from '@stylistic/eslint-plugin';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noComparedPreview } from './eslint.preview-rule.js';

/** Every folder may import `common`. */
const FOLDERS = ['protocol', 'runtime-hook', 'extension', 'recording', 'analysis', 'panel', 'cli', 'scripts', 'test'];

/** Data flows one way. docs/architecture.md gives the reasons. */
function layer(files, folders, packages = '.*', more = []) {
  const forbidden = FOLDERS.filter((folder) => !folders.includes(folder)).join('|');
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden})/`,
      message: `This folder may import only from: ${['common', ...folders].join(', ')}.`,
    },
    { regex: `^(?!\\.|(${packages})$)`, message: 'This folder may not import that package.' },
    ...more,
  ];
  return {
    files,
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

const typesOnly = {
  regex: 'protocol/(?!channel|secret-|static-cookie|unpacker)',
  allowTypeImports: true,
  message: 'Import types only: the validator must stay out of scripts that load on every page.',
};

const VIEW_FOLDERS = readdirSync(new URL('panel/views', import.meta.url)).filter((name) => !name.includes('.'));

const viewsApart = {
  regex: `^(\\.\\./)+(views/)?(${VIEW_FOLDERS.join('|')})/`,
  message: 'Only view-list.ts imports from a view. What several views use belongs in panel/parts.',
};

/** Habits that make code short and hard to read. */
const DENSE_SYNTAX = [
  {
    selector: 'ObjectExpression > SpreadElement > ObjectExpression',
    message: 'Write the members plainly. A spread also hides excess properties from the type checker.',
  },
  {
    selector:
      ':matches([id.type=ArrayPattern] > .init, [left.type=ArrayPattern][operator] > .right)[type=ArrayExpression]',
    message: 'Give each variable a line of its own.',
  },
  {
    selector: ':not(ExpressionStatement, ForStatement, ArrowFunctionExpression) > AssignmentExpression',
    message: 'Make the assignment a statement of its own.',
  },
];

const UNSAFE_SYNTAX = {
  selector: ':matches(Identifier, JSXIdentifier)[name=/^(innerHTML|outerHTML|dangerouslySetInnerHTML|eval)$/]',
  message: 'Text from the page stays text.',
};

const BUILT_PATTERN = {
  selector: ':matches(NewExpression, CallExpression)[callee.name="RegExp"]',
  message: 'Write the pattern as a literal, which the linter can check for backtracking.',
};

const IMPATIENT_WAIT = {
  selector: 'CallExpression[callee.object.name="vi"][callee.property.name=/^wait(For|Until)$/][arguments.length=1]',
  message: 'Give the wait a timeout. The default of one second is too short for a busy machine.',
};

export default defineConfig(
  { ignores: ['dist', '.artifacts'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    plugins: { stylistic },
    rules: {
      'no-cond-assign': ['error', 'always'],
      'no-nested-ternary': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
      'no-restricted-syntax': ['error', ...DENSE_SYNTAX],
      // Prettier wraps at 120, but leaves long strings, patterns and comments as they are.
      'stylistic/max-len': ['error', { code: 140 }],
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**', '**/*.test.ts', '*.config.ts'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
      'no-restricted-syntax': ['error', UNSAFE_SYNTAX, BUILT_PATTERN, ...DENSE_SYNTAX],
    },
  },
  {
    // The app's text can be of any length and shape, so a pattern must take time in proportion to it.
    ignores: ['test/**', '**/*.test.ts'],
    plugins: { regexp },
    rules: {
      'regexp/no-super-linear-backtracking': ['error', { report: 'potential' }],
      'regexp/no-super-linear-move': ['error', { report: 'potential', ignorePartial: false }],
      // Alternatives that can match the same text make a loop exponential.
      'regexp/no-dupe-disjunctions': ['error', { report: 'trivial', reportExponentialBacktracking: 'potential' }],
    },
  },
  {
    files: ['{recording,analysis,panel,cli}/**/*.{ts,tsx}'],
    // These compare values, choose words, and rewrite previews.
    ignores: ['**/*.test.ts', 'analysis/values/compare.ts', 'analysis/text/value-text.ts', 'analysis/sharing/**'],
    plugins: { own: { rules: { 'no-compared-preview': noComparedPreview } } },
    rules: { 'own/no-compared-preview': 'error' },
  },
  layer(['common/**/*.ts'], [], ''),
  layer(['protocol/**/*.ts'], ['protocol'], 'valibot'),
  layer(['runtime-hook/**/*.ts'], ['runtime-hook', 'protocol'], '', [typesOnly]),
  layer(['extension/**/*.ts'], ['extension', 'protocol'], 'webextension-polyfill'),
  layer(['extension/content-script.ts'], ['extension', 'protocol'], 'webextension-polyfill', [typesOnly]),
  layer(['extension/{panel,popup}.ts'], ['extension', 'protocol', 'panel'], 'webextension-polyfill'),
  layer(['recording/**/*.ts'], ['recording', 'protocol'], ''),
  layer(['analysis/**/*.ts'], ['analysis', 'recording', 'protocol'], 'parse5|jsonc-parser|@csstools/css-tokenizer'),
  layer(
    ['panel/**/*.{ts,tsx}'],
    ['panel', 'analysis', 'recording', 'protocol'],
    'preact.*|@preact/.*|@tanstack/.*|valibot',
    [viewsApart],
  ),
  layer(['cli/**/*.ts'], ['cli', 'panel', 'analysis', 'recording', 'runtime-hook', 'protocol']),
  {
    files: ['{common,protocol,recording,analysis}/**/*.ts'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process'] },
  },
  { files: ['panel/**/*.{ts,tsx}'], rules: { 'no-restricted-globals': ['error', 'chrome', 'browser'] } },
  {
    files: ['test/**', '**/*.test.ts'],
    rules: {
      '@typescript-eslint/no-non-null-assertion': 'off',
      'no-restricted-syntax': ['error', IMPATIENT_WAIT, ...DENSE_SYNTAX],
      // An expected text or pattern is easiest to compare with the real one when it is whole.
      'stylistic/max-len': [
        'error',
        { code: 140, ignoreStrings: true, ignoreTemplateLiterals: true, ignoreRegExpLiterals: true },
      ],
    },
  },
);
