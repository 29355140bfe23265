import { ChangeDetectionStrategy, Component } from '@angular/core';
import { FORM } from '@shared/form';
import { type Terms, TermsFields, kubernetesTerms } from './terms';

@Component({
  selector: 'rc-kubernetes-fields',
  imports: [FORM],
  providers: [{ provide: TermsFields, useExisting: KubernetesFields }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <rc-field
      name="issuer"
      label="Issuer"
      hint="The URL that the cluster puts in its tokens. This prints it:"
      command="kubectl get --raw /.well-known/openid-configuration | jq -r .issuer"
    >
      <input class="mono" required inputmode="url" autocomplete="off" autocapitalize="off" [(ngModel)]="typed.issuer" />
    </rc-field>
    <rc-field
      name="uid"
      label="Service account UID"
      hint="Of the Kubernetes service account that the pod runs as. This prints it:"
      command="kubectl get serviceaccount NAME -n NAMESPACE -o jsonpath='{.metadata.uid}'"
    >
      <input class="mono" required autocomplete="off" autocapitalize="off" [(ngModel)]="typed.uid" />
    </rc-field>
    <rc-field name="namespace" label="Namespace" [optional]="true">
      <input class="mono" autocomplete="off" autocapitalize="off" [(ngModel)]="typed.namespace" />
    </rc-field>
    <rc-field
      name="jwks"
      label="Key set"
      hint="Needed if this server cannot reach the issuer. When the cluster’s keys change, create a new trust. This prints it:"
      command="kubectl get --raw /openid/v1/jwks"
      [optional]="true"
    >
      <textarea class="mono" rows="3" spellcheck="false" [(ngModel)]="typed.keys"></textarea>
    </rc-field>
  `,
})
export class KubernetesFields implements TermsFields {
  protected readonly typed = { issuer: '', uid: '', namespace: '', keys: '' };

  terms(): Terms {
    return kubernetesTerms(this.typed);
  }
}
