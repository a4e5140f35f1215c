export * from 'ember-cli-morgana/test-support';
