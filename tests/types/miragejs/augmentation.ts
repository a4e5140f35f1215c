import { createServer } from 'miragejs';
import 'miragejs/server';

declare module 'miragejs/server' {
  interface Server {
    signedInAs?: string;
  }
}

export const name: string | undefined = createServer({}).signedInAs;
