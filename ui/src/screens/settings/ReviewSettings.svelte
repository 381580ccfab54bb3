<script lang="ts">
  import { SettingsForm } from './form.svelte';
  import { t } from './messages';
  import SectionForm from './SectionForm.svelte';
  import Setting from './Setting.svelte';

  const form = new SettingsForm('review');
</script>

<SectionForm {form} testable={false}>
  <section class="card stack tight">
    <h2>{t.thresholds}</h2>
    <p class="muted">{t.thresholdsHint}</p>
    <div class="pair">
      <Setting {form} key="face_match" label={t.faceMatch} hint={t.faceMatchHint} editableInDemo fraction />
      <Setting {form} key="liveness" label={t.liveness} hint={t.livenessHint} editableInDemo fraction />
      <Setting {form} key="minimum_age" label={t.minimumAge} hint={t.minimumAgeHint} editableInDemo />
    </div>
  </section>
</SectionForm>
