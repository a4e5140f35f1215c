'use strict';

const { generator } = require('../../lib/generator');

module.exports = generator('fixtures', 'Generates a fixture file in the mirage folder.');
