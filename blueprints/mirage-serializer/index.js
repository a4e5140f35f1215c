'use strict';

const { generator } = require('../../lib/generator');

module.exports = generator('serializers', 'Generates a serializer in the mirage folder.');
