'use strict';

const athom = require('eslint-config-athom');

// The path in each way to load a module. `no-restricted-imports` sees only the first.
const IMPORTED_PATHS = [
  ':matches(ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration) > .source',
  'ImportExpression > .source',
  'TSExternalModuleReference > Literal',
  'TSImportType > TSLiteralType > Literal',
  'CallExpression[callee.name="require"] > Literal',
];

/** A selector cannot hold a slash, so a regular expression in `filter` spells it \u002f. */
const forbidImports = (...bans) => ({
  'no-restricted-syntax': [
    ...athom.rules['no-restricted-syntax'],
    ...bans.flatMap(([filter, message]) => IMPORTED_PATHS.map((imported) => ({ selector: imported + filter, message }))),
  ],
});

const NO_SANDBOX = ['[value=/\\bsandbox(build)?\\b/]', 'The sandbox never ships to Homey.'];
const NO_APP = ['[value=/^(\\.\\.\\u002f){2,}app$/]', 'lib/homey/app.ts says what the app offers.'];
const NO_DRIVERS = [
  // The Flow check has to know in which settings a device names its queues.
  '[value=/\\u002fdrivers\\u002f(?!routing\\u002fqueue-settings$)/]',
  'Our own drivers use the rest of lib, and not the other way round.',
];
const ENGINE_ONLY = [
  ':not([value=/^(\\.|\\.\\.\\u002finput)\\u002f[a-z-]+$/])',
  'The engine imports only itself and lib/input, which imports only itself.',
];

module.exports = {
  root: true,
  extends: 'athom/homey-app',
  ignorePatterns: ['/.homeybuild/', '/.sandboxbuild/'],
  parserOptions: { project: true },
  settings: {
    'import/resolver': { node: { extensions: ['.js', '.ts', '.tsx'] } },
    node: { tryExtensions: ['.js', '.json', '.ts', '.tsx'] },
  },
  rules: {
    'max-len': ['error', { code: 130, ignoreUrls: true, ignoreStrings: true, ignoreTemplateLiterals: true }],
    'object-curly-newline': ['error', { multiline: true, consistent: true }],
    // Card arguments and settings are snake_case, as Homey's own are.
    camelcase: ['error', { properties: 'never', ignoreDestructuring: true }],
    'import/extensions': 'off',
    'import/prefer-default-export': 'off',
    'import/no-extraneous-dependencies': 'error',
    // This plugin predates Node 16. The compiler's `lib` and `types` check the same things.
    'node/no-unsupported-features/es-syntax': 'off',
    'node/no-unsupported-features/node-builtins': 'off',
    'node/no-unsupported-features/es-builtins': 'off',
    'node/no-missing-import': 'off',
    'node/no-missing-require': 'off',
    'node/no-unpublished-import': 'off',
    'node/no-unpublished-require': 'off',
  },
  overrides: [
    {
      files: ['*.ts', '*.tsx'],
      parserOptions: { sourceType: 'module' },
      rules: {
        strict: 'off',
        '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
        // The compiler checks these, and the JavaScript rules misread TypeScript.
        'consistent-return': 'off',
        'default-case': 'off',
        'import/no-unresolved': 'off',
        'no-empty-function': ['error', { allow: ['constructors', 'arrowFunctions'] }],
        'no-use-before-define': 'off',
        'no-useless-constructor': 'off',
      },
    },
    {
      files: ['*.js'],
      parserOptions: { project: null },
      rules: {
        '@typescript-eslint/no-floating-promises': 'off',
        '@typescript-eslint/no-misused-promises': 'off',
        // These load the built app, which does not exist yet when the linter runs.
        'import/no-unresolved': ['error', { commonjs: true, ignore: ['\\.homeybuild', '\\.sandboxbuild', '^node:'] }],
      },
    },
    {
      files: ['.eslintrc.js', 'sandbox/**', 'scripts/**', 'bench/**', 'test/**'],
      rules: {
        'homey-app/global-timers': 'off',
        'import/no-extraneous-dependencies': ['error', { devDependencies: true }],
        // It does not see that sandbox/cli.ts becomes the package's command.
        'node/shebang': 'off',
      },
    },
    {
      files: ['test/**'],
      // Its fixer crashes ESLint 8.
      rules: { 'mocha/no-mocha-arrows': 'off' },
    },
    {
      files: ['scripts/**', 'bench/**'],
      rules: { 'no-console': 'off' },
    },
    {
      files: ['app.ts', 'api.ts', 'lib/**', 'drivers/**', 'settings/**', 'widgets/**'],
      rules: forbidImports(NO_SANDBOX, NO_APP),
    },
    {
      files: ['lib/**'],
      excludedFiles: ['lib/drivers/**'],
      rules: forbidImports(NO_SANDBOX, NO_APP, NO_DRIVERS),
    },
    {
      files: ['lib/queue/**', 'lib/input/**'],
      rules: {
        ...forbidImports(ENGINE_ONLY),
        'no-restricted-globals': ['error', 'require', 'process', 'Date', 'performance', 'setTimeout', 'setInterval', 'setImmediate'],
      },
    },
  ],
};
