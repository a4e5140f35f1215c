// Stands for an Ember Data model: only its file name reaches the types.
export default class Band {}
