import js from '@eslint/js';

// The limits are Checkstyle's for the Java.
export default [
  js.configs.recommended,
  {
    rules: {
      // The type check knows the browser's names.
      'no-undef': 'off',
      complexity: ['error', 16],
      eqeqeq: 'error',
      'max-lines': ['error', 400],
      'max-lines-per-function': ['error', 70],
      'prefer-const': 'error',
      // Names and messages come from users' files, so no text may be parsed as markup.
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML', 'bindPopup', 'bindTooltip'].map((property) => ({ property })),
      ],
    },
  },
];
