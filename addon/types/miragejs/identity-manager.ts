export { IdentityManager as default } from '../identity-manager';
