import type { ComponentType } from 'preact';
import { lazy } from '../../primitives/async';
import { Failure } from './controls';
import { useLoad } from './hooks';

/** A component whose code is fetched when it is first shown. */
export function lazyView<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  const loadOnce = lazy(load);
  return (props: Props) => {
    const { value, problem } = useLoad(async () => ({ View: await loadOnce() }), []);
    return value ? <value.View {...props} /> : <Failure problem={problem} />;
  };
}
