import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../homey';
import { Icon, type IconName } from './icon';
import { toast } from './toasts';

interface Pressable {
  /** While a promise that it returns is pending, further presses do nothing. A rejection is shown. */
  onPress(): unknown;
  disabled?: boolean;
}

/** `aria-disabled` where `disabled` would do, because that would take the keyboard's focus away. */
export function usePress({ onPress, disabled = false }: Pressable): JSX.IntrinsicElements['button'] {
  const [isBusy, setBusy] = useState(false);
  async function press(): Promise<void> {
    setBusy(true);
    await onPress();
  }
  return {
    type: 'button',
    'aria-busy': isBusy,
    'aria-disabled': disabled,
    onClick() {
      if (!isBusy && !disabled) press().finally(() => setBusy(false)).catch((error) => toast(messageOf(error), 'danger'));
    },
  };
}

export function Button({ look = 'secondary', children, ...pressable }: Pressable & {
  look?: 'primary' | 'secondary' | 'danger' | 'link';
  children: ComponentChildren;
}): JSX.Element {
  const classes = look === 'link' ? 'hy-nostyle fq-link fq-small-link' : `homey-button-${look}-small-shadow ${pressable.disabled ? 'is-disabled' : ''}`;
  return <button class={classes} {...usePress(pressable)}>{children}</button>;
}

export function IconButton({ icon, label, ...pressable }: Pressable & { icon: IconName; label: string }): JSX.Element {
  return (
    <button class="hy-nostyle fq-icon-button" aria-label={label} title={label} {...usePress(pressable)}>
      <Icon name={icon} />
    </button>
  );
}
