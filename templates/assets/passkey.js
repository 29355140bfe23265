// Asks the browser for a passkey, and posts its answer in the form #passkey.
const form = document.getElementById('passkey');
const creates = 'creates' in form.dataset;
let waiting;

const decode = (text) => Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (c) => c.charCodeAt(0));
const encode = (buffer) =>
  btoa(String.fromCharCode(...new Uint8Array(buffer)))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');

// Browsers before 2025 cannot read and write this JSON themselves.
function options() {
  const publicKey = JSON.parse(form.dataset.options);
  publicKey.challenge = decode(publicKey.challenge);
  for (const named of [publicKey.user, publicKey.allowCredentials, publicKey.excludeCredentials].flat()) {
    if (named) named.id = decode(named.id);
  }
  return publicKey;
}

function written({ id, rawId, type, response }) {
  const answer = { transports: response.getTransports?.() };
  for (const field of ['clientDataJSON', 'attestationObject', 'authenticatorData', 'signature', 'userHandle']) {
    if (response[field]) answer[field] = encode(response[field]);
  }
  return JSON.stringify({ id, rawId: encode(rawId), type, response: answer });
}

async function ask(mediation) {
  // A browser takes one request at a time, so the button ends that of the autofill.
  waiting?.abort();
  waiting = new AbortController();
  const request = { publicKey: options(), signal: waiting.signal, mediation };
  const credential = await (creates ? navigator.credentials.create(request) : navigator.credentials.get(request));
  form.elements.credential.value = written(credential);
  form.submit();
}

async function offerInAutofill() {
  if ('autofill' in form.dataset && (await PublicKeyCredential.isConditionalMediationAvailable?.())) {
    // Nobody has asked for this, so its failure is not shown.
    await ask('conditional').catch(() => undefined);
  }
}

if (window.PublicKeyCredential) {
  const failure = form.querySelector('.error');
  form.hidden = false;
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    failure.hidden = true;
    ask().catch(() => {
      failure.hidden = false;
      return offerInAutofill();
    });
  });
  await offerInAutofill();
}
