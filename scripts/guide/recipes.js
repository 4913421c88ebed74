'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../tools');

const FOLDER = path.join(ROOT, 'examples/recipes');

/**
 * A built-in card stands in for another app's, and its `caption` says how that reads: "Speaker: Say [[text]]".
 * @typedef {{ card: string, args?: Record<string, unknown>, caption?: string, not?: boolean, delay?: number }} Step
 * @typedef {{ name: string, advanced?: boolean, trigger: Step, conditions?: Step[], actions?: Step[], else?: Step[] }} Flow
 */

/** @param {Step} step */
const isBuiltIn = ({ card }) => card.startsWith('homey:');

/** @param {Flow} flow */
const stepsOf = (flow) => [flow.trigger, ...flow.conditions ?? [], ...flow.actions ?? [], ...flow.else ?? []];

/**
 * The Flows that a user builds. One without a card of this app only plays the people in the home.
 * @returns {Array<{ recipe: string, flow: Flow }>}
 */
function recipeFlows() {
  return fs.readdirSync(FOLDER).flatMap((file) => {
    /** @type {{ flows: Flow[] }} */
    const { flows } = JSON.parse(fs.readFileSync(path.join(FOLDER, file), 'utf8'));
    return flows.filter((flow) => !stepsOf(flow).every(isBuiltIn)).map((flow) => ({ recipe: path.basename(file, '.json'), flow }));
  });
}

module.exports = { isBuiltIn, recipeFlows, stepsOf };
