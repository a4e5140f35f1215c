'use strict';

const { generator } = require('../../lib/generator');

module.exports = generator('models', 'Generates a model in the mirage folder.');
