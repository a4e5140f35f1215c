'use strict';

const path = require('node:path');
const { buildError } = require('./settings');

/** @typedef {import('./ember-cli').ContractSetting} ContractSetting */

/**
 * The `contract` setting in its long form, with absolute paths.
 * @param {import('./ember-cli').Project} project
 * @param {import('./ember-cli').Settings} settings
 * @returns {ContractSetting | undefined}
 */
function findContract({ root }, { contract }) {
  if (!contract) return undefined;
  const setting = typeof contract === 'string' ? { document: contract } : contract;
  if (typeof setting.document !== 'string') {
    throw buildError(
      `"contract" is ${JSON.stringify(contract)}. Give the path of an OpenAPI document, or an ` +
        "object with that path and the options: { document: 'openapi.yaml' }.",
    );
  }
  return {
    ...setting,
    document: path.resolve(root, setting.document),
    allowRefs: setting.allowRefs?.map((folder) => path.resolve(root, folder)),
  };
}

/** @param {ContractSetting} contract */
function readDocument({ document, allowRefs }) {
  // Late, because it loads the engine, which only a build with this setting needs.
  const { readOpenApi } = require(path.join(__dirname, '../dist/node.cjs'));
  try {
    return readOpenApi(document, { allowRefs });
  } catch (error) {
    throw buildError(`"contract" cannot be read. ${/** @type {Error} */ (error).message}`);
  }
}

/**
 * The manifest's export that holds a server to the document.
 * @param {ContractSetting | undefined} contract
 */
function contractSource(contract) {
  if (!contract) return 'export const watchContract = undefined;';
  const options = { ...contract, document: undefined, allowRefs: undefined };
  // As text, which is quicker to compile, and in which a key such as __proto__ is only data.
  const text = JSON.stringify(JSON.stringify([readDocument(contract), options]));
  return `import { checkContract } from 'ember-cli-morgana/openapi';
const [contract, contractOptions] = JSON.parse(${text});
export function watchContract(server, onViolation) {
  checkContract(server, contract, { ...contractOptions, onViolation });
}`;
}

module.exports = { contractSource, findContract };
