interface NavigateEvent extends Event {
  navigationType: string;
  userInitiated: boolean;
  destination: { sameDocument: boolean };
}

let listening = false;

/** Calls back as the page starts to go to another, unless the user is reloading it or going back. */
export function whenLeaving(callback: () => void): void {
  if (listening) return;
  listening = true;
  const { navigation } = window as { navigation?: EventTarget };
  // Without the Navigation API the causes look alike, so only what follows a click or a key in the page counts.
  if (!navigation) return addEventListener('beforeunload', () => navigator.userActivation.isActive && callback());
  navigation.addEventListener('navigate', (event) => {
    const { navigationType, userInitiated, destination } = event as NavigateEvent;
    const isByBrowser = navigationType === 'traverse' || (navigationType === 'reload' && userInitiated);
    if (event.isTrusted && !destination.sameDocument && !isByBrowser) callback();
  });
}
