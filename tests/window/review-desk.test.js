// From link to decision for IDG and Soyio, in the demo. The pictures land in tests/output.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import { visit } from '../support/http.js';
import { CARD } from '../support/idg.js';
import { CONTRACT, write } from '../support/samples.js';
import { answer } from '../support/soyio.js';
import { until } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

test('the review desk', async (t) => {
  const desktop = await Desktop.start(t);
  const notifications = await desktop.watchNotifications();
  const window = await Window.open(desktop, '--demo');
  const heading = () => window.text('article h2');

  async function form(provider) {
    await window.go('Nueva solicitud');
    await window.click(provider, 'main');
  }

  async function openLink() {
    await window.click('Abrir en el navegador');
    return desktop.nextOpened();
  }

  async function idgLink(reference) {
    await form('IDG');
    await window.type('Referencia', `${reference}${KEYS.enter}`);
    return openLink();
  }

  async function openCase(text) {
    await window.go('Casos');
    await window.click('Todos');
    await window.type('Nombre, documento', text);
    await window.settled();
    await window.script('document.activeElement.blur()');
  }

  await t.test('IDG: the form asks for exactly what the modules need', async () => {
    await form('IDG');
    await window.sees('Qué se comprueba');
    assert.doesNotMatch(await window.text(), /Primer nombre|Foto del documento/);
    await window.click('Captura del documento');
    await window.sees('Primer nombre', 'Foto del documento');
    assert.doesNotMatch(await window.text(), /Selfie|Modo dual/);
    await window.click('Crear el enlace');
    await window.sees('Falta la referencia', 'indique el primer nombre', 'necesita una foto del documento');
    await window.look('idg-form-problems-es', 1);

    await window.type('Referencia', 'Cliente 0107');
    await window.type('Primer nombre', 'Ana');
    await window.type('Primer apellido', 'Ejemplo');
    await window.click('Foto del documento');
    await desktop.answerDialog(write(desktop.home, 'fotos/cedula.jpg', CARD));
    await window.sees('cedula.jpg');
    await window.click('Crear el enlace');
    await window.sees(
      'Enlace para la persona',
      'El enlace vence el',
      'Listas de sanciones, Prueba de vida, Comparación de rostro',
    );
    await window.look('idg-link-es');
    await visit(await openLink(), { scenario: 'clean' });
    await window.sees(
      'aportada por la organización',
      'No comprobado',
      'Sin comprobar: Vigencia del documento, Edad',
    );
    await window.click('Crear otra solicitud');
    await window.click('Captura del documento');
  });

  await t.test('IDG: a result arrives live, is no pass, and is announced without a name', async () => {
    await visit(await idgLink('Cliente 0108'), { scenario: 'clean', reduced: 'on' });
    await window.sees('ANA LUCÍA EJEMPLO FICTICIA', 'Por revisar', 'IDG no emite veredicto');
    assert.doesNotMatch(await window.text('article'), /Aprobado|Completado/);
    const drawn =
      'return [...document.querySelectorAll(".photos img")].filter((image) => image.naturalWidth).length';
    await until('both photos', async () => (await window.script(drawn)) === 2);
    await until('a notification', () => /para revisar/.test(notifications()));
    assert.doesNotMatch(notifications(), /ANA|EJEMPLO|0108|9900001/i);

    await openCase('0108');
    await window.look('idg-clean-es', 0.35, 1);
    await window.click('Ampliar: Documento');
    await window.screenshot('idg-photos-es');
    await window.press(KEYS.escape);
    await window.decide('a', 'Documento y rostro conformes.');
    await window.sees('Aprobado', 'Umbrales vigentes: rostro 0,75, prueba de vida 0,70, edad 18');
  });

  await t.test(
    'IDG: hits are ruled on before the decision, and a changed decision keeps the earlier',
    async () => {
      await visit(await idgLink('Cliente 0109'), { scenario: 'list_hit' });
      await openCase('dario');
      await window.sees('PEP_PRY', 'DARÍO TOCAYO IMAGINARIO', '2 coincidencias por resolver');
      await window.look('idg-hits-es', 0.2);
      await window.press('a');
      assert.equal(await window.text('dialog'), '');
      await window.type('Motivo (opcional)', 'Fue concejal hasta 2024');
      await window.click('Es la persona');
      await window.sees('1 coincidencia por resolver');
      await window.click('Es otra persona');
      await window.sees('Es la persona', 'Es otra persona', 'Confirmadas: 1. Descartadas: 1');
      await window.click('Aprobar');
      await window.sees('Confirmó que la persona figura en una lista');
      await window.type('Motivo', 'PEP de riesgo bajo, con diligencia reforzada.');
      await window.screenshot('decision-dialog-es');
      await window.click('Registrar la decisión');
      await window.sees('Cambiar la decisión');
      await window.decide('r', 'El comité no aceptó el riesgo.');
      await window.click('1 decisión anterior');
      await window.sees('PEP de riesgo bajo', 'El comité no aceptó');
      await window.look('idg-decided-es', 0.25);
    },
  );

  await t.test('a note and an attachment', async () => {
    await window.press('n');
    await window.type('Nota', 'Se informó al área comercial.');
    await window.click('Añadir nota');
    // A click that comes while the note is being added to the page may miss.
    await window.sees('Se informó al área comercial.');
    await window.click('Adjuntar archivo');
    await desktop.answerDialog(write(desktop.home, 'papeles/Acta 11.pdf', CONTRACT));
    await window.sees('Archivo adjuntado');
    await window.click('Guardar Acta 11.pdf');
    await desktop.answerDialog(join(desktop.home, 'copia.pdf'));
    await window.sees('Guardado en');
    assert.deepEqual(readFileSync(join(desktop.home, 'copia.pdf')), CONTRACT);
    await window.scroll(1);
    await window.screenshot('case-notes-es');
  });

  await t.test('IDG: a redo gets a new link, and a threshold that is changed reflags', async () => {
    await visit(await idgLink('Cliente 0110'), { scenario: 'face_mismatch' });
    await openCase('0110');
    await window.sees('Semejanza 0,21, bajo el mínimo de 0,75');
    await window.look('idg-mismatch-es');
    await window.decide('p', 'No es la persona del documento.');
    await window.click('Emitir un enlace nuevo');
    await window.sees('para repetir el caso #4', 'Enlace para la persona');
    await window.look('idg-repeated-es');
    await visit(await idgLink('Cliente 0111'), { scenario: 'under_age' });
    await visit(await idgLink('Cliente 0112'), { scenario: 'expired_document' });

    await window.go('Ajustes');
    await window.click('Umbrales');
    await window.type('Semejanza del rostro', `0,8${KEYS.enter}`);
    await window.sees('Guardado');
    assert.equal(await window.script('return document.querySelector("[name=face_match]").value'), '0,8');
    await openCase('gael');
    await window.sees('Semejanza 0,79, bajo el mínimo de 0,80', '16 años', 'está borrosa');
    await window.look('idg-under-age-es');
  });

  await t.test('Soyio: from the template to the evidence and the decision', async () => {
    await form('Soyio');
    await window.select('Plantilla', 'Apertura de cuenta');
    await window.sees('Evaluar el riesgo de crédito', 'El consentimiento dura 2 años');
    await window.type('Referencia', 'Cuenta 2026-331');
    await window.type('RUT', '11.111.111-2');
    await window.type('Correo', 'fabian@ejemplo.test');
    await window.sees('El dígito verificador de este RUT no corresponde');
    await window.type('RUT', '11.111.111-1');
    await window.type('Nombres', 'Fabián');
    await window.sees('Soyio recibirá: 11111111-1 · Fabian');
    await window.click('Opciones de prueba');
    await window.look('soyio-form-es', 1);
    await window.click('Crear el enlace');
    const link = await openLink();
    await answer(link, 'face_mismatch');
    await window.sees('El último intento falló', 'Pídale otra selfie', 'En espera');
    await window.look('soyio-attempt-es');
    await visit(link, { step: 'clean' });
    await window.sees('Ver la evidencia archivada', 'Cliente 0112', 'El caso relacionado #7 tiene alertas');

    await openCase('2026-331');
    await window.sees(/Listas de sanciones y PEP[^]*No comprobado/);
    await window.look('soyio-granted-es', 0.3, 0.55);
    await window.decide('a', 'Identidad verificada y consentimiento vigente.');
    await window.click('Ver la evidencia archivada');
    await window.sees('Evidencia Soyio, caso 8 (simulación).pdf', 'Página 1 de 1');
    await window.screenshot('soyio-evidence-es');

    await form('Soyio');
    await window.type('Referencia', 'Cuenta 2026-332');
    await window.type('Correo', 'otra@ejemplo.test');
    await window.type('RUT', `12345678-5${KEYS.enter}`);
    await answer(await openLink(), 'other_person');
    await window.sees('no son los que usted indicó');
    await openCase('2026-332');
    await window.look('soyio-mismatch-es');
  });

  await t.test('Home counts what is left; the keyboard and the filters walk it', async () => {
    await window.go('Inicio');
    await window.sees('4 casos por revisar', '2 casos con alertas', '1 caso en espera', '4 casos decididos');
    await window.look('desk-home-es');
    await window.go('Casos');
    await until('the newest case', async () => (await heading()) === 'Cuenta 2026-332');
    for (const [key, name] of [
      ['j', 'FABIÁN'],
      ['j', 'GAEL'],
      ['k', 'FABIÁN'],
    ]) {
      await window.press(key);
      await until(name, async () => (await heading()).startsWith(name));
    }
    await window.decide('r', 'Documento vencido.');
    await window.sees('Cambiar la decisión');
    await window.settled();
    await window.press('j');
    await until('the case after the decided one', async () => (await heading()).startsWith('GAEL'));
    await window.click('Atajos de teclado');
    await window.screenshot('desk-shortcuts-es');
    await window.press(KEYS.escape);

    await window.select('Alerta', 'Nombre en listas');
    await window.sees('Ningún caso coincide');
    await window.screenshot('desk-no-match-es');
    await window.click('Buscar en todos');
    await until('the listed person', async () => (await heading()).startsWith('DARÍO'));
  });

  await t.test('in English, and dark', async () => {
    await window.go('Ajustes');
    await window.click('Oscuro');
    await window.click('English');
    await window.go('Home');
    await window.look('desk-home-en');
    await window.go('Cases');
    await window.click('Cliente 0111', '.list');
    await window.sees('under the minimum of 0.80');
    await window.look('idg-under-age-en');
    await window.click('All');
    for (const [row, name] of [
      ['Cliente 0109', 'idg-hits-en'],
      ['Cuenta 2026-331', 'soyio-granted-en'],
      ['Cliente 0110', 'idg-link-en'],
    ]) {
      await window.click(row, '.list');
      await window.look(name, 0.35);
    }
  });
});
