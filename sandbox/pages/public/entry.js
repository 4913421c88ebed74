'use strict';

const token = new URLSearchParams(window.location.search).get('token');
const chooser = document.getElementById('queue');

function showWidgets(choice) {
  for (const theme of ['light', 'dark']) {
    const query = new URLSearchParams({ token, theme, settings: JSON.stringify({ queue: choice }) });
    document.getElementById(theme).src = `/app/widgets/queues/public/index.html?${query}`;
  }
}

/** What the widget's own autocomplete offers. */
async function offerChoices() {
  const choices = await (await fetch(`/sandbox/choices?token=${token}`)).json();
  const chosen = chooser.value;
  chooser.replaceChildren(...choices.map((choice) => {
    const value = JSON.stringify(choice);
    return new Option(choice.name, value, false, value === chosen);
  }));
}

document.getElementById('settings').src = `/app/settings/index.html?token=${token}`;
document.getElementById('alone').href = document.getElementById('settings').src;
chooser.addEventListener('pointerenter', offerChoices);
chooser.addEventListener('change', () => showWidgets(JSON.parse(chooser.value)));
showWidgets(undefined);
offerChoices();
