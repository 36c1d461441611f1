import { type ComponentType, lazy, type ReactNode, useState } from "react";

export type OnDemand<Props> = ComponentType<Props> & { preload(): Promise<unknown> };

/** Chooses once, since a change of component would lose its state. */
function FirstChosen<Props extends object>({
  choose,
  props,
}: {
  choose(): ComponentType<Props>;
  props: Props;
}): ReactNode {
  const [Component] = useState(choose);
  return <Component {...props} />;
}

/**
 * React's `lazy`, but shown at once after `preload`. A lazy component suspends even when its module is at hand, and
 * React then keeps the fallback for 300 ms.
 */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>): OnDemand<Props> {
  let loaded: ComponentType<Props> | undefined;
  const preload = async (): Promise<{ default: ComponentType<Props> }> => {
    loaded = await load();
    return { default: loaded };
  };
  const waiting = lazy(preload);
  return Object.assign((props: Props) => <FirstChosen choose={() => loaded ?? waiting} props={props} />, { preload });
}
