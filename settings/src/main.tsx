import { render } from 'preact';
import { whenHomeyIsReady } from './homey';
import { Page } from './page';

whenHomeyIsReady((homey, root) => {
  render(<Page />, root);
  homey.ready();
});
