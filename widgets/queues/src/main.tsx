import { render } from 'preact';
import { type HomeyView, whenHomeyIsReady } from '../../../settings/src/homey';
import { Widget } from './widget';

interface HomeyWidget extends HomeyView {
  getSettings(): { queue?: { queue?: string } | null };
  setHeight(height: number): unknown;
  hapticFeedback(): void;
}

whenHomeyIsReady<HomeyWidget>((homey, root) => {
  function show(): void {
    homey.ready({ height: root.offsetHeight });
    new ResizeObserver(() => homey.setHeight(root.offsetHeight)).observe(root);
  }
  render(<Widget queue={homey.getSettings().queue?.queue ?? ''} onLoaded={show} onPress={() => homey.hapticFeedback()} />, root);
});
