'use strict';

const { generator } = require('../../lib/generator');

module.exports = generator('scenarios', 'Generates a named scenario in the mirage folder.');
