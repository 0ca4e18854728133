import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import ts from 'typescript-eslint';

/** The folders of main, top down. A folder may import from its own layer and from those below. */
const LAYERS = [
  ['hosts'],
  ['api'],
  ['jobs'],
  ['analysis', 'project', 'export'],
  ['engine', 'scan'],
  ['study'],
];

const restrict = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const noNode = { regex: '^(node:|electron$|better-sqlite3$)', message: 'This code also runs in the window.' };

const importDirection = LAYERS.map((folders, depth) => {
  const above = ['renderer', 'setup', ...LAYERS.slice(0, depth).flat()].join('|');
  const upwards = { regex: `^(\\.\\./)+(${above})/`, message: `Imports point down: ${LAYERS.join(' > ')}.` };
  const lazyUpwards = `ImportExpression > Literal[value=/${upwards.regex.replaceAll('/', '\\x2f')}/]`;
  return {
    files: folders.map((folder) => `main/${folder}/**`),
    rules: {
      ...restrict(upwards, ...(folders.includes('study') ? [noNode] : [])),
      'no-restricted-syntax': ['error', { selector: lazyUpwards, message: upwards.message }],
    },
  };
});

export default defineConfig(
  includeIgnoreFile(`${import.meta.dirname}/.gitignore`),
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ['main/**/*.{ts,js}', 'renderer/**/*.{ts,vue}'],
    ignores: ['**/vite.config.ts'],
    extends: [ts.configs.strictTypeChecked, ts.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true, extraFileExtensions: ['.vue'] } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      // An indexed loop over a typed array is several times faster.
      '@typescript-eslint/prefer-for-of': 'off',
    },
  },
  {
    files: ['main/**/*.ts', 'renderer/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.vue'],
    extends: [vue.configs['flat/recommended-error']],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: {
      // Prettier owns the layout.
      ...vue.configs['no-layout-rules'].rules,
      // An optional prop's type says that it may be undefined.
      'vue/require-default-prop': 'off',
    },
  },
  {
    rules: {
      eqeqeq: 'error',
      'prefer-const': 'error',
      // The compiler finds undefined names, and knows each side's globals.
      'no-undef': 'off',
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, ignoreUsingDeclarations: true },
      ],
    },
  },
  importDirection,
  {
    files: ['renderer/**'],
    rules: restrict(noNode, {
      regex: '/main/(?!study/|api/shared/)',
      allowTypeImports: true,
      message: 'The window reaches the rest of main through the API.',
    }),
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
