// Bmonkey in the demo. The pictures land in tests/output.
import assert from 'node:assert/strict';
import test from 'node:test';
import { Simulation } from '../support/bmonkey.js';
import { Desktop } from '../support/desktop.js';
import { KEYS, Window } from '../support/window.js';

test('Bmonkey', async (t) => {
  const desktop = await Desktop.start(t);
  const window = await Window.open(desktop, '--demo');
  await window.sees('Inicio');
  const simulation = new Simulation(
    (await window.invoke('show_settings', { section: 'bmonkey' })).values.base_url,
  );
  const typedIn = (name) => window.script('return document.getElementsByName(arguments[0])[0].value', name);

  async function tab(name) {
    await window.go('Bmonkey');
    await window.click(name, 'main');
  }

  async function lookFor(number) {
    await window.go('Inicio');
    await window.go('Nueva solicitud');
    await window.click('Bmonkey', 'main');
    await window.type('Número', `${number}${KEYS.enter}`);
    await window.sees('Reusar su billetera');
  }

  async function fillIn(name, surname) {
    await window.type('Primer nombre', name);
    await window.type('Primer apellido', surname);
    await window.type('Fecha de nacimiento', '25/04/1990');
    await window.click('Usar fotos de ejemplo');
    await window.sees('Selfie de ejemplo.jpg');
  }

  async function askForReuse(reference) {
    await window.type('Referencia', reference);
    await window.type('Finalidad', 'Apertura de una cuenta de ahorros');
    await window.click('Pedir el reuso');
    await window.sees('espera su respuesta');
  }

  await t.test('before anything is spent', async () => {
    for (const [name, words] of [
      ['Costos', 'Aún no se ha gastado'],
      ['Envíos', 'Consultar la lista'],
      ['Plantillas', 'persona-natural-v1'],
      ['Niveles', '4 Açaí'],
      ['Titular', 'Abrir la billetera'],
    ]) {
      await tab(name);
      await window.sees(words);
      await window.look(`bmonkey-empty-${name.toLowerCase().replace('í', 'i')}-es`);
    }
  });

  await t.test(
    "a full KYC: Bmonkey's field error lands on its field, and the result reaches the desk",
    async () => {
      await lookFor('12345');
      await window.sees('Este documento no tiene billetera', /Enviar a Bmonkey\s+80 Açaí/);
      await window.click('Enviar a Bmonkey');
      await window.sees('Falta la referencia', 'Falta «Primer nombre»', 'necesita las dos fotos');
      await window.look('bmonkey-kyc-problems-es', 1);
      await window.type('Referencia', 'Cliente 0201');
      await fillIn('Inés', 'Ejemplo');
      await window.click('Enviar a Bmonkey');
      await window.sees('Bmonkey: una cédula tiene de 6 a 10 dígitos');
      assert.equal(await window.script('return document.activeElement.name'), 'answers.numero_documento');
      await window.look('bmonkey-kyc-refused-es', 1);
      await window.type('Número de documento', `9.900.010${KEYS.enter}`);
      await window.sees('Semejanza 0,96', 'Puntaje 0,98', /KYC con biometría\s+80 Açaí/);
      await window.go('Casos');
      await window.sees('Sin comprobar: Listas de sanciones');
      await window.look('bmonkey-verified-es', 0.4, 0.75);
      await window.decide('a', 'Biometría y documento conformes.');
      await window.sees('Aprobado', 'Reverificar');
    },
  );

  await t.test('a reuse that is granted, and then revoked', async () => {
    await lookFor('9900001');
    await window.sees(/Reusar su billetera\s+37 Açaí/, /KYC completo\s+80 Açaí/);
    await window.look('bmonkey-reuse-form-es');
    await askForReuse('Cliente 0202');
    await window.look('bmonkey-reuse-waiting-es');
    await window.click('Abrir los teléfonos simulados');
    assert.equal(await desktop.nextOpened(), `${simulation.base}/simulation`);
    await simulation.tap('approve');
    await window.sees(
      'ANA LUCÍA EJEMPLO FICTICIA',
      'La billetera acredita LoA3',
      /Reuso concedido\s+32 Açaí/,
    );
    await window.go('Consentimientos');
    await window.sees('Apertura de una cuenta de ahorros');
    assert.match(await window.text('article'), /Vigente/);
    await window.look('consents-active-es');
    await simulation.tap('revoke');
    await window.sees(/Nombre completo, Número de documento\s+Revocado/);
    await window.click('Abrir el caso');
    await window.sees('La persona revocó permisos. Deje de usar');
    await window.look('bmonkey-revoked-es', 0.4);
  });

  await t.test('a reuse that is denied offers a full KYC with the form filled in', async () => {
    await lookFor('9900004');
    await askForReuse('Cliente 0203');
    await simulation.tap('reject', '9900004');
    await window.sees('no compartió los datos de su billetera');
    await window.look('bmonkey-denied-es');
    await window.click('Hacer un KYC completo');
    await window.sees('en lugar del caso #4', 'Primer nombre');
    assert.deepEqual(
      [
        await typedIn('reference'),
        await typedIn('answers.tipo_documento'),
        await typedIn('answers.numero_documento'),
      ],
      ['Cliente 0203', 'CC', '9900004'],
    );
    await fillIn('Darío', 'Supuesto');
    await window.click('Sin biometría');
    await window.look('bmonkey-refilled-es');
    await simulation.stage({ mishap: 'out_of_acai' });
    await window.click('Enviar a Bmonkey');
    await window.sees('Se agotaron los Açaí');
    await window.look('bmonkey-out-of-acai-es');
    await simulation.stage({ mishap: 'none' });
    await window.click('Enviar de nuevo');
    await window.sees('El documento coincide con los datos enviados', /KYC sin biometría\s+30 Açaí/);
  });

  await t.test('a sign-in by SMS, stepped up to LoA3', async () => {
    await tab('Niveles');
    await window.type('Referencia', 'Cliente 0202');
    await window.type('Usuario', 'ana@ejemplo.test');
    await window.type('Contraseña', `equivocada${KEYS.enter}`);
    await window.sees('no aceptó el usuario, la contraseña');
    await window.type('Contraseña', `clave-simulada${KEYS.enter}`);
    await window.click('SMS');
    await window.click('Enviar el código');
    await window.type('Código', await simulation.read(/id="sms">(\d+)/));
    await window.look('bmonkey-second-factor-es');
    await window.click('Confirmar');
    await window.sees(/\(acr\)\s+LoA2/, 'Contraseña + SMS', 'Firma verificada');
    await window.click('Usar fotos de ejemplo');
    await window.look('bmonkey-signed-in-es');
    await window.click('Elevar a LoA3');
    await window.sees(/\(acr\)\s+LoA3/, 'Contraseña + SMS + Rostro');
    await window.click('Consultar la sesión');
    await window.sees('informa de la sesión: active, LoA3');
    await window.click('Cerrar la sesión');
    await window.sees('notificó el fin de la sesión');
    await window.click('Token de máquina');
    await window.click('Emitir el token');
    await window.sees('Copiar el token', 'Firma verificada');
    await window.look('bmonkey-machine-token-es');
  });

  await t.test('the holder enrols a passkey, comes back with it, and approves a request', async () => {
    await lookFor('9900001');
    await askForReuse('Cliente 0204');
    await tab('Titular');
    await window.type('Token de sesión', `sandbox-wallet-ana${KEYS.enter}`);
    await window.click('Registrar una passkey');
    await window.sees('Cotejo (pruebas)');
    await window.click('Cerrar la billetera');
    await window.click('Entrar con la passkey');
    await window.sees('Saldo: 5 Açaí');
    await window.type(
      'Enlace de consentimiento',
      `${await simulation.read(/<code>(http[^<]+)/)}${KEYS.enter}`,
    );
    await window.sees('Espera respuesta');
    await window.look('bmonkey-holder-es');
    await window.click('Aprobar');
    await window.sees('Saldo: 10 Açaí', 'Aprobada');
  });

  await t.test('a template is made, and a listed subject is reverified', async () => {
    await tab('Plantillas');
    await window.click('Nueva plantilla');
    await window.type('Nombre', 'Microcrédito');
    await window.type('Código', `persona-natural-v1${KEYS.enter}`);
    await window.sees('ya tiene una plantilla con este código');
    await window.look('bmonkey-template-es');
    await window.type('Código', `microcredito-v1${KEYS.enter}`);
    await window.sees(/Microcrédito\s+microcredito-v1/);

    await tab('Envíos');
    await window.click('Consultar la lista');
    await window.sees(/Cliente 0203\s+Verificado/);
    await window.look('bmonkey-submissions-es');
    await window.click('Ver', 'tbody');
    await window.sees('Darío Supuesto');
    await window.screenshot('bmonkey-subject-es');
    await window.click('Reverificar');
    await window.click('Usar fotos de ejemplo');
    await window.screenshot('bmonkey-reverify-es');
    await window.click('Reverificar');
    await window.sees(/Reverificación\s+50 Açaí/, 'Semejanza 0,96');
  });

  await t.test('the ledger adds up to what the stand-in charged, and the budget warns', async () => {
    await window.go('Ajustes');
    await window.click('Bmonkey', 'main');
    await window.type('Presupuesto', `300${KEYS.enter}`);
    await window.settled();
    const charged = (await simulation.charges()).reduce((sum, [, amount]) => sum + amount, 0);
    await window.go('Inicio');
    await window.sees(`Este mes van ${charged} Açaí de un presupuesto de 300`);
    await window.click('Ver los costos');
    await window.sees('El reuso ahorró 77 Açaí');
    await window.look('bmonkey-costs-es', 1);
  });

  await t.test('in English, and dark', async () => {
    await window.go('Ajustes');
    await window.click('Oscuro');
    await window.click('English');
    for (const [name, control] of [
      ['Costs'],
      ['Submissions', 'Get the list'],
      ['Templates', 'New template'],
      ['Assurance', 'Cliente 0202'],
      ['Holder'],
    ]) {
      await tab(name);
      if (control) await window.click(control);
      await window.look(`bmonkey-${name.toLowerCase()}-en`);
    }
    await window.go('Consents');
    await window.look('consents-en');
    await window.click('Open the case');
    await window.look('bmonkey-granted-en');
    await window.go('New request');
    await window.type('Number', `9900001${KEYS.enter}`);
    await window.sees('Reuse their wallet');
    await window.look('bmonkey-reuse-form-en');
    await window.click('Full KYC');
    await window.click('Use addresses');
    await window.look('bmonkey-kyc-en', 1);
  });
});
