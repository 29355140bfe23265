/** The start of a `state` whose answer belongs to the page that opened the popup. */
export const POPUP_STATE = 'popup.';

// Not `window.opener`, which is cut when the sign-in passes an outside provider with a Cross-Origin-Opener-Policy.
const CHANNEL = 'rolecall.sign-in';

/**
 * Opens a sign-in in a popup, and resolves to the URL that it ends at. Returns nothing if the popup is blocked.
 * `signal` closes the popup, and the promise then never settles.
 */
export function openPopup(url: URL, state: string, signal: AbortSignal): Promise<URL> | undefined {
  const popup = window.open(url, '_blank', 'popup,width=480,height=720');
  if (!popup) return undefined;
  const channel = new BroadcastChannel(CHANNEL);
  signal.addEventListener('abort', () => {
    channel.close();
    popup.close();
  });
  return new Promise((resolve) => {
    channel.onmessage = ({ data }: MessageEvent<string>) => {
      const answer = new URL(data);
      if (answer.searchParams.get('state') === state) resolve(answer);
    };
  });
}

/** In a popup that has come back, passes the answer on and closes. Only the opener has the verifier for its code. */
export function answerOpener(): boolean {
  if (!new URLSearchParams(location.search).get('state')?.startsWith(POPUP_STATE)) return false;
  new BroadcastChannel(CHANNEL).postMessage(location.href);
  const note = Object.assign(document.createElement('main'), { className: 'splash' });
  note.textContent = 'You can close this window and go back to the console.';
  document.body.append(note);
  window.close();
  return true;
}
