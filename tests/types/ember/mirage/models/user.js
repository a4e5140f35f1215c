import { hasMany, Model } from 'miragejs';

export default Model.extend({ blogPosts: hasMany() });
