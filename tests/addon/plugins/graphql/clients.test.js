import { listen } from 'ember-cli-morgana/node';
import { testClients } from './client-cases.js';

testClients(async (server) => `${(await listen(server)).url}/graphql`);
