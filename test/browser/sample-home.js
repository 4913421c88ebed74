'use strict';

const MARKUP = '<img src=x onerror="throw 1"><b>$& __queue__ {queue}</b>';

const TEXTS = {
  en: {
    speech: ['speech', 'Someone is at the door', 'The laundry is done', 'The bins go out tonight'],
    garden: ['irrigation', 'Front lawn', 'Vegetable beds'],
    digest: ['night digest', 'The freezer door was open', 'Battery low: hall sensor'],
    slip: ['doorbel', 'doorbell', 'Ding dong'],
  },
  nl: {
    speech: ['spraak', 'Er staat iemand voor de deur', 'De was is klaar', 'Vanavond moet de container buiten'],
    garden: ['beregening', 'Voortuin', 'Moestuin'],
    digest: ['nachtoverzicht', 'De vriezer stond open', 'Batterij bijna leeg: halsensor'],
    slip: ['deurble', 'deurbel', 'Ding dong'],
  },
};

/** Moves the app's own clock ahead, for a home that runs on the real one. Timers that are running keep their real time. */
function skipAhead(home, ms) {
  const { clock } = home.app.queues;
  const { now } = clock;
  clock.now = () => now() + ms;
}

/** After this no wait in the app runs out, however slowly a test goes. */
function stopClock(home) {
  const { clock } = home.app.queues;
  const now = clock.now();
  clock.now = () => now;
}

function listen(home, queue) {
  return home.record('message_processing', { queue });
}

/** A home with an hour of traffic behind it, and queues in several states. */
async function fillHome(home, language = 'en') {
  const { speech: [speech, ...phrases], garden: [garden, ...zones], digest: [digest, ...notes], slip } = TEXTS[language];
  const { queues } = home.app;
  for (const queue of [speech, garden, digest, slip[1], 'radio']) await listen(home, queue);

  for (let minute = 0; minute < 60; minute++) {
    for (let count = Math.round(5 + 3 * Math.sin(minute / 6) + ((minute * 7) % 4)); count > 0; count--) {
      const { message } = queues.place('radio', 'on');
      if (count === 1 && minute % 17 === 6) queues.markFailed('radio', message.id);
      else queues.markHandled('radio', message.id);
      skipAhead(home, 1000);
    }
    skipAhead(home, 52_000);
  }
  skipAhead(home, 60_000);

  queues.markFailed(speech, queues.place(speech, phrases[1]).message.id);
  queues.pause(digest);
  for (const note of notes) queues.place(digest, note);
  for (const zone of zones) queues.place(garden, zone, { seconds: 600 });
  skipAhead(home, 135_000);
  for (const phrase of phrases) queues.place(speech, phrase, { seconds: 300 });
  queues.place(slip[0], slip[2]);
  skipAhead(home, 3000);
  stopClock(home);
}

/** A queue's row in the overview. */
function rowOf(page, name) {
  return page.getByRole('button').filter({ has: page.getByText(name, { exact: true }) });
}

module.exports = { MARKUP, fillHome, listen, rowOf, skipAhead, stopClock };
