'use strict';

const { generator } = require('../../lib/generator');

module.exports = generator(
  'identity-managers',
  'Generates an identity manager in the mirage folder.',
);
