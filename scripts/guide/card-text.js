'use strict';

// Turns a card of a Flow file into what Homey's editor shows for it.

const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('../tools');
const { isBuiltIn, stepsOf } = require('./recipes');

/**
 * @typedef {import('./recipes').Flow} Flow
 * @typedef {import('./recipes').Step} Step
 * @typedef {{ en: string }} Translated
 * @typedef {{ name: string, type: string, title: Translated, values?: Array<{ id: string, title: Translated }> }} Argument
 * @typedef {{ name: string, title: Translated }} Token
 * @typedef {{ id: string, titleFormatted: Translated, args: Argument[], tokens?: Token[] }} Card
 * @typedef {{ kind: 'words' | 'value' | 'tag' | 'empty' | 'timing', text: string }} Piece
 * @typedef {{ owner: string, isOurs: boolean, pieces: Piece[], timings: string[] }} CardText
 */

/** @type {{ name: Translated, brandColor: string, flow: Record<string, Card[]> }} */
const manifest = JSON.parse(fs.readFileSync(path.join(ROOT, 'app.json'), 'utf8'));

/** @param {Step} step */
const cardOf = (step) => Object.values(manifest.flow).flat().find(({ id }) => id === step.card);

/**
 * Gives each `[[name]]` in a text to `fill`. The text around them becomes pieces of one kind.
 * @type {(text: string, kind: Piece['kind'], fill: (name: string) => Piece[]) => Piece[]}
 */
function splitAtNames(text, kind, fill) {
  return text.split(/\[\[(.+?)\]\]/).flatMap((part, i) => (i % 2 ? fill(part) : [{ kind, text: part }]));
}

/** @type {(name: string, flow: Flow) => Piece} */
function tagOf(name, flow) {
  const token = stepsOf(flow).flatMap((step) => cardOf(step)?.tokens ?? []).find((candidate) => candidate.name === name);
  return { kind: 'tag', text: token?.title.en ?? name.replace(/^./, (first) => first.toUpperCase()) };
}

/** @type {(value: unknown, argument: Argument | undefined, flow: Flow) => Piece[]} */
function argumentPieces(value, argument, flow) {
  if (argument?.type === 'checkbox') return [{ kind: 'value', text: value ? 'yes' : 'no' }];
  if (argument && value === undefined) return [{ kind: 'empty', text: argument.title.en }];
  const choice = argument?.values?.find(({ id }) => id === value);
  return splitAtNames(choice?.title.en ?? String(value), 'value', (name) => [tagOf(name, flow)]);
}

/**
 * Homey takes a delay or a duration in seconds or in minutes.
 * @param {number} seconds
 */
function timeOf(seconds) {
  const [amount, unit] = seconds % 60 === 0 ? [seconds / 60, 'minute'] : [seconds, 'second'];
  return `${amount} ${unit}${amount === 1 ? '' : 's'}`;
}

/** @type {(step: Step, flow: Flow) => { owner: string, title: string }} */
function wordsOf(step, flow) {
  const [, owner, title] = step.caption?.match(/^(.+?): (.+)$/) ?? [null, manifest.name.en, cardOf(step)?.titleFormatted.en];
  if (!owner || !title) throw new Error(`${step.card} in "${flow.name}" needs a caption such as "Speaker: Say [[text]]"`);
  return { owner, title: title.replace(/!\{\{(.*?)\|(.*?)\}\}/, step.not ? '$2' : '$1') };
}

/** @type {(step: Step, flow: Flow) => CardText} */
function cardText(step, flow) {
  const { args = {}, delay } = step;
  const { owner, title } = wordsOf(step, flow);
  const declared = cardOf(step)?.args ?? [];
  return {
    owner,
    isOurs: !isBuiltIn(step),
    pieces: splitAtNames(title, 'words', (name) => argumentPieces(args[name], declared.find((arg) => arg.name === name), flow)),
    timings: [
      ...delay ? [`Delay: ${timeOf(delay)}`] : [],
      ...args.duration ? [`Duration: ${timeOf(Number(args.duration) / 1000)}`] : [],
    ],
  };
}

module.exports = { BRAND_COLOR: manifest.brandColor, cardText };
