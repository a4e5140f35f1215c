import { belongsTo, Factory, hasMany, Response } from 'ember-cli-morgana';

export * from 'ember-cli-morgana';
export default { belongsTo, Factory, hasMany, Response };
