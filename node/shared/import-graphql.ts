import { fail } from '../../addon/support/errors';

/** The GraphQL entry, whose package is optional. `user` names what needs it. */
export async function importGraphQL(user: string) {
  try {
    return await import('../../addon/graphql');
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    if (!code.endsWith('MODULE_NOT_FOUND') || !message.includes("'graphql'")) throw error;
    const remedy = 'Install it beside this one: npm install --save-dev graphql@16';
    fail('bad-import', `${user} needs the package graphql. ${remedy}`);
  }
}
