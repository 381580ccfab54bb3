// WebAuthn refuses an IP address as a site.
if (location.hostname === '127.0.0.1') location.hostname = 'localhost';

const outcome = document.querySelector('#outcome');

async function call(path, body, session) {
  const response = await fetch(`../v1/wallet/webauthn/${path}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(session && { authorization: `Bearer ${session}` }) },
    body: JSON.stringify(body),
  });
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.detail);
  return reply;
}

function onClick(selector, ceremony) {
  const button = document.querySelector(selector);
  const complain = (error) => (outcome.textContent = `No se pudo: ${error.message}`);
  button.addEventListener('click', () => ceremony(button.dataset).catch(complain));
}

onClick('#register', async ({ session }) => {
  const { ceremony_id, publicKey } = await call('register/begin', {}, session);
  const credential = await navigator.credentials.create({
    publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(publicKey),
  });
  await call('register/finish', { ceremony_id, name: 'Este navegador', credential }, session);
  location.reload();
});

onClick('#login', async ({ username }) => {
  const { ceremony_id, publicKey } = await call('login/begin', { username });
  const credential = await navigator.credentials.get({
    publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(publicKey),
  });
  await call('login/finish', { ceremony_id, credential });
  outcome.textContent = 'Entró con su passkey.';
});
