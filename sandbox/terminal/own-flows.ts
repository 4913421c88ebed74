import { isDeviceJob, partsOf } from '../app-parts';
import { chainsOf } from '../flows/definition';
import type { Home } from '../home';
import { QueueStatus, untilAtRest } from '../rest';
import { show } from '../values';
import { Print, printable } from './printable';

const WAITS: Record<string, string> = { blocked: 'cannot switch a device off', quiet_hours: 'is in its quiet hours' };

function describeLeftover({ name, waiting, active: [processing], activity }: QueueStatus): string {
  const cause = WAITS[activity] ?? (processing ? `waits for a Flow to mark ${show(processing.message)}` : 'is paused');
  return `The queue ${show(name)} ${cause}. Messages waiting: ${waiting}.`;
}

/** Gives a growing list of what the app could not deliver. */
export function watchUndelivered(home: Home): string[] {
  const lines: string[] = [];
  const { queues, triggers } = partsOf(home);
  triggers.unheard.onEnded(({ text, queue }) => lines.push(`No Flow heard ${show(text)} in the queue ${show(queue.name)}.`));
  queues.on('ended', ({ message, ending }) => {
    if (isDeviceJob(message) && ending.reason === 'error') lines.push(`${show(message.options.source)} did not get ${show(message.text)}.`);
  });
  return lines;
}

/** Prints the mistakes that the app's Flow check finds. */
export async function printFindings(home: Home, print: Print): Promise<void> {
  const { findings } = await partsOf(home).check.findings({ fresh: true });
  findings.forEach(({ text }) => print(printable(`Flow check: ${text}`)));
}

/** Waits until the Flows have come to rest, says what is left, and gives whether all was delivered. */
export async function runToRest(home: Home, undelivered: string[], print: Print): Promise<boolean> {
  const endless = home.flows.all.find(({ definition }) => chainsOf(definition)
    .some(({ trigger }) => trigger.card === 'homey:every' && !trigger.args?.times));
  if (endless) throw new Error(`The Flow ${show(endless.name)} repeats for ever. Give its trigger "times", or leave out --once`);
  const leftovers = await untilAtRest(home);
  [...undelivered, ...leftovers.map(describeLeftover)].map(printable).forEach((line) => print(line));
  if (home.flows.all.every((flow) => flow.runs === 0)) print('No Flow has run. Give one the trigger "homey:start".');
  return undelivered.length === 0 && !leftovers.some(({ activity }) => activity === 'blocked');
}
