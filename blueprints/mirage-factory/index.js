'use strict';

const { generator } = require('../../lib/generator');

module.exports = generator('factories', 'Generates a factory in the mirage folder.');
