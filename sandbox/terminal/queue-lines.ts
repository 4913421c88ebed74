import { AppParts, Ending, isDeviceJob, Message } from '../app-parts';
import { messageOf } from '../values';
import { quoted } from './printable';

type Line = (subject: string, text: string) => void;

function causeOf({ reason, error }: Ending): string | undefined {
  return error === undefined ? reason : messageOf(error);
}

/** Gives a line for what happens in the app's queues. A zone's commands come many at once, so each gets as few as will do. */
export function followQueues({ queues, triggers }: AppParts, line: Line): void {
  const say = ({ queue }: Message, what: string, text: string): void => line(`[${queue.name}]`, `${what.padEnd(10)} ${text}`);
  const about = (message: Message, what: string, detail?: string | false): void => {
    const text = isDeviceJob(message) ? `${message.options.source}: ${message.text}` : quoted(message.text);
    say(message, what, detail ? `${text} (${detail})` : text);
  };

  const commands: Message[] = [];
  function tellCommands(): void {
    const [first, ...others] = commands.splice(0);
    if (first && others.length > 0) say(first, 'placed', `${others.length + 1} commands`);
    else if (first) about(first, 'placed');
  }

  queues.on('placed', ({ message }) => {
    if (message.kind !== 'card_command' || message.queue !== commands[0]?.queue) tellCommands();
    if (message.kind !== 'card_command') about(message, 'placed', message.kind !== 'run' && message.options.source);
    else if (commands.push(message) === 1) queueMicrotask(tellCommands);
  });
  queues.on('started', ({ message, attempts }) => {
    if (message.kind === 'card_command' && attempts === 1) return;
    about(message, message.kind === 'run' ? 'running' : 'processing', attempts > 1 && `attempt ${attempts}`);
  });
  queues.on('stopping', ({ message }) => about(message, 'stopping'));
  queues.on('ended', ({ message, ending }) => {
    about(message, message.kind === 'card_command' && ending.outcome === 'handled' ? 'sent' : ending.outcome, causeOf(ending));
  });
  queues.on('stuck', ({ message }) => about(message, 'stuck'));
  queues.on('skipped', (event) => line(`[${event.queue.name}]`, 'skipped a duplicate'));
  triggers.unheard.onEnded((message) => about(message, 'unheard', 'no Flow got it'));
}
