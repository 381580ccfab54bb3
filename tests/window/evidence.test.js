import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { Desktop } from '../support/desktop.js';
import {
  flipByte,
  LOOSE,
  pdfText,
  sheet,
  storedPath,
  unzipped,
  withEveryProvider,
} from '../support/evidence.js';
import { clock } from '../support/faults.js';
import { CONTRACT, pdf, sha256, updated, write } from '../support/samples.js';
import { scratch, until } from '../support/system.js';
import { KEYS, Window } from '../support/window.js';

const ID = '0f1e2d3c4b5a69788796a5b4c3d2e1f0';
const CLAUSES = ['Las partes acuerdan lo siguiente', 'El monto es de cien bolivianos al mes'];

test('evidence, the audit log, backups and retention', async (t) => {
  const [{ cli }, desktop, out] = [await withEveryProvider(t), await Desktop.start(t), scratch(t)];
  const [folder, pack, backups, key] = [
    join(out, 'papeles'),
    join(out, 'pack.zip'),
    scratch(t),
    cli.env.COTEJO_RECOVERY_KEY,
  ];
  const papers = {
    'arriendo.pdf': pdf(CLAUSES, { id: ID }),
    'poder.pdf': pdf('Poder'),
    'recibo.pdf': pdf('Recibo'),
  };
  for (const [name, bytes] of Object.entries({ ...papers, 'contrato.pdf': CONTRACT }))
    write(folder, name, bytes);
  await cli.ok('import', folder);
  await cli.with(clock(t, '-800d').env).ok('idg', 'link', '--reference', 'Cliente antiguo');
  let window = await Window.open(desktop, '--home', cli.home);
  await window.type('Clave de recuperación', `${key}${KEYS.enter}`);

  async function through(control, path) {
    await window.click(control);
    await desktop.answerDialog(path);
  }
  async function audit(page, screen = 'Auditoría') {
    await window.go(screen);
    await window.click(page, '.page');
  }
  async function openCase(reference) {
    await window.go('Casos');
    await window.click('Todos');
    await window.type('Nombre, documento', reference);
    await until('the case', async () => (await window.text('.detail header')).includes(reference));
  }

  await t.test('a pack of a case and of everything, and the register', async () => {
    await window.sees('No hay ningún respaldo');
    await openCase('Cliente 2');
    await window.scroll(1);
    await window.screenshot('case-custody-es');
    await window.click('Paquete de evidencia');
    await through('Exportar paquete', join(out, 'case.zip'));
    await window.sees('Guardado en', 'Clave pública de firma');
    await window.screenshot('pack-case-es');
    assert.match(
      pdfText(join(unzipped(join(out, 'case.zip'), scratch(t)).bag, 'data/casos/000002/certificado.pdf')),
      /Certificado del caso #2/,
    );
    await window.click('Cerrar');

    await window.click('Exportar', 'header');
    await through('Excel', join(out, 'casos.xlsx'));
    await window.sees('Guardado en', '1 caso · 0 documentos');
    await window.screenshot('cases-export-es');
    assert.deepEqual(
      sheet(join(out, 'casos.xlsx')).rows.map((row) => row.Referencia),
      ['Cliente 2'],
    );
    await window.click('Cerrar');

    await audit('Evidencia');
    await window.type('Hasta', '31/12/2001');
    await window.sees('No hay nada que exportar');
    await window.type('Hasta', '31/12/2999');
    await window.sees('6 casos · 6 documentos');
    await through('Exportar paquete', pack);
    await window.sees('Guardado en', (await cli.ok('audit', 'key')).public_key);
    await window.look('audit-evidence-es');
  });

  await t.test('a folder audit shows what changed and what is missing, and is saved', async () => {
    write(folder, 'arriendo.pdf', pdf([CLAUSES[0], CLAUSES[1].replace('cien', 'diez mil')], { id: ID }));
    write(folder, 'poder firmado.pdf', updated(papers['poder.pdf'], 7, '<< /Type /Sig >>'));
    rmSync(join(folder, 'recibo.pdf'));
    await window.go('Verificar');
    await window.look('verify-start-es');
    await through('Auditar', folder);
    await window.sees('Documentos archivados desde aquí: 4. Faltan: 2.', 'Página 2');
    assert.deepEqual(
      [await window.text('.pieces del'), await window.text('.pieces ins')].map((text) => text.trim()),
      ['cien', 'diez mil'],
    );
    await window.look('folder-audit-es');
    await window.click('poder firmado.pdf');
    await window.sees('Solo se añadieron bytes al final');
    await window.click('recibo.pdf');
    await window.sees('Ningún archivo de la carpeta tiene sus bytes');
    await window.look('folder-audit-missing-es');
    await window.click('Informe');
    await through('PDF', join(out, 'informe.pdf'));
    await window.sees('Guardado en');
    assert.match(pdfText(join(out, 'informe.pdf')), /Falta.*recibo\.pdf.*cien diez mil/);
    await window.click('Cerrar');
  });

  await t.test('the log shows who viewed what, is exported, and a check names a damaged file', async () => {
    await audit('Registro');
    await window.sees('Aún no se ha comprobado');
    await window.click('Comprobar ahora');
    await window.sees('Todo está íntegro');
    await window.look('audit-log-es');
    await window.select('Tipo', 'Consultas');
    await window.type('Buscar', '#2');
    await until('the filter', async () => !(await window.text('tbody')).includes('Informe'));
    await window.sees('Caso visto', 'Caso exportado en un paquete');
    await window.click('Entrada ');
    await window.screenshot('audit-entry-es');
    await window.click('Cerrar');
    await window.click('Exportar');
    await through('CSV', join(out, 'log.csv'));
    await window.sees('Guardado en');
    assert.ok(
      sheet(join(out, 'log.csv')).rows.some(
        (row) => row.action === 'case.viewed' && row.channel === 'window',
      ),
    );
    await window.click('Cerrar');

    flipByte(storedPath(cli, sha256(LOOSE)));
    await window.type('Buscar', 'nada de esto');
    await through('Comparar con un paquete', pack);
    await window.sees('1 hallazgo', '«acta.pdf»', 'Ninguna entrada coincide');
    await window.look('audit-finding-es');
    await window.go('Inicio');
    await window.sees('tuvo hallazgos');
    await cli.ok('import', cli.file('acta.pdf', LOOSE));
    await cli.ok('audit', 'verify');
  });

  await t.test('a backup by hand, one by schedule, and a rehearsal of the restore', async () => {
    await audit('Respaldos');
    await window.look('backups-empty-es');
    await through('Respaldar ahora', join(out, 'backup.tar.age'));
    await window.sees('Último respaldo');
    await through('Elegir carpeta', backups);
    await until(
      'the scheduled backup',
      () => readdirSync(backups).some((name) => name.endsWith('.tar.age')),
      60_000,
    );
    await window.sees(/Próximo: \d/);
    await window.look('backups-es');
    const drill = scratch(t);
    await window.click('Restaurar');
    await through('Elegir el respaldo', join(backups, readdirSync(backups)[0]));
    await through('Elegir el destino', drill);
    await window.type('Clave de recuperación', key);
    await window.screenshot('restore-elsewhere-es');
    await window.click('Restaurar');
    await window.sees('Restaurado en');
    assert.ok(existsSync(join(drill, 'cotejo-restaurado/cotejo.db')));
    await window.click('Cerrar');
  });

  await t.test('a period, a hold, and erasing a person, a case and a document', async () => {
    await openCase('Cliente 2');
    await window.click('Retención legal');
    await window.type('Motivo', 'Oficio ficticio 7');
    await window.click('Retener');
    await window.sees('está bajo retención legal');
    await audit('Conservación');
    await window.type('IDG', `2${KEYS.enter}`);
    await window.sees('1 caso por borrar', 'Cliente antiguo');
    await window.look('retention-es');
    await window.type('Número de documento', `9.900.001${KEYS.enter}`);
    await window.sees('hay una retención legal sobre #2');
    await window.screenshot('erase-held-es');
    await window.click('Cerrar');
    await cli.ok('retention', 'release', '2', '--reason', 'Oficio ficticio 8');

    async function confirm(picture) {
      await window.type('Motivo', 'Solicitud de supresión 12');
      await window.type('Escriba BORRAR', 'borrar');
      if (picture) await window.screenshot(picture);
      await window.click('Borrar para siempre');
      await window.sees('Los respaldos y los paquetes anteriores');
      await window.click('Cerrar');
    }
    await window.click('Revisar el borrado');
    await confirm('erase-es');
    await window.sees('Borrados hechos', '#1, #2, #4');
    await openCase('Cliente 3');
    await window.click('Borrar…');
    await confirm();
    await window.sees('Ningún caso');
    await window.go('Documentos');
    await window.click('acta.pdf');
    await until('the document', async () => (await window.text('.detail h2')) === 'acta.pdf');
    await window.click('Borrar…');
    await confirm();
    await until('the list', async () => !(await window.text()).includes('acta.pdf'));
    assert.deepEqual(
      (await cli.ok('case', 'list')).cases.map(({ number }) => number),
      [6, 5],
    );
  });

  await t.test('in English, and dark', async () => {
    await window.go('Ajustes');
    await window.click('Oscuro');
    await window.click('English');
    await window.look('settings-key-en-dark', 1);
    for (const page of ['Log', 'Evidence', 'Backups', 'Retention']) {
      await audit(page, 'Audit');
      await window.look(`audit-${page.toLowerCase()}-en-dark`);
    }
    await window.go('Home');
    await window.sees('Last backup', '1 case is past its retention period');
    await window.look('home-custody-en-dark');
    await window.close();
  });

  await t.test(
    'with no workspace, a pack is verified, its key pinned, and an edited one refused',
    async () => {
      window = await Window.open(desktop);
      await window.sees('Restore a backup');
      await window.screenshot('welcome-en-dark');
      await window.click('Verify with an evidence pack');
      await through('Open a pack', pack);
      await window.sees('no expected key is pinned');
      await window.look('pack-unpinned-en-dark');
      await window.type('Expected key', `RWQ${'A'.repeat(53)}${KEYS.enter}`);
      await window.sees('not the expected');
      await window.click('Remove');
      await window.type('Expected key', `${(await cli.ok('audit', 'key')).public_key}${KEYS.enter}`);
      await window.sees('signed with the expected key');
      await through('Choose files', join(folder, 'contrato.pdf'));
      await window.sees('Approved', 'ANA LUCÍA', 'Checked against the pack');
      await window.look('pack-verdict-en-dark');

      const edited = join(out, 'edited.zip');
      cpSync(pack, edited);
      flipByte(edited, readFileSync(edited).indexOf(CONTRACT) + 100);
      await desktop.drag([edited], () => window.settled());
      await window.sees('The pack was edited or damaged');
      await window.look('pack-edited-en-dark');
      await window.click('Back');
    },
  );

  await t.test('and a backup is restored with the recovery key alone', async () => {
    await window.click('Restore a backup');
    await through('Choose the backup', join(out, 'backup.tar.age'));
    await window.type('Recovery key', `${key.slice(0, -3)}${KEYS.enter}`);
    await window.sees('not a recovery key');
    await window.screenshot('restore-en-dark');
    await window.type('Recovery key', `${key}${KEYS.enter}`);
    await window.click('Open the workspace');
    await window.sees('6 archived documents', 'Last backup');
  });
});
