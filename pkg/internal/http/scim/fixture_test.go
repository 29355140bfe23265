package scim_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type obj = testd.Obj

const enterprise = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User"

// scene is the directory of acme, which holds the domain acme.example.
type scene struct {
	*testd.Directory
	admin *testd.Client
	// answers has all that send has got.
	answers []obj
}

func each(t *testing.T, test func(t *testing.T, s *scene)) {
	t.Helper()
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
		admin.NewDomain("acme", "acme.example")
		test(t, &scene{Directory: admin.NewDirectory("acme"), admin: admin})
	})
}

// send sends a body as it is written, after filling in its arguments.
func (s *scene) send(method, path, body string, args ...any) *testd.Reply {
	reply := s.Do(method, path, testd.Raw{Type: "application/scim+json; charset=utf-8", Body: fmt.Sprintf(body, args...)})
	if reply.JSON != nil {
		s.answers = append(s.answers, reply.JSON)
	}
	return reply
}

func (s *scene) patch(path, operations string, args ...any) *testd.Reply {
	return s.send(http.MethodPatch, path, `{"schemas": ["urn:ietf:params:scim:api:messages:2.0:PatchOp"], "Operations": [`+operations+`]}`, args...)
}

// query lists a collection, with parameters as names and values.
func (s *scene) query(collection string, parameters ...string) *testd.Reply {
	return s.send(http.MethodGet, collection+"?"+testd.Form(parameters...).Encode(), "")
}

// member returns the tenant's own list of the members who have an email.
func (s *scene) member(email string) *testd.Reply {
	return s.admin.Get("/v1/tenants/acme/members?q=" + email)
}

// validator has SCIMMY hold each answer to the schema that it names.
const validator = `
import SCIMMY from 'scimmy';
const { Schemas, Messages } = SCIMMY;
Schemas.User.definition.extend(Schemas.EnterpriseUser.definition, false);
const definitions = [Schemas.User, Schemas.Group, Schemas.ServiceProviderConfig, Schemas.ResourceType].map((s) => s.definition);
let checked = 0;
function check(answer) {
  const [schema] = answer.schemas;
  if (schema === Messages.ListResponse.id) {
    const list = new Messages.ListResponse(answer);
    if (list.totalResults !== answer.totalResults || answer.itemsPerPage !== answer.Resources.length) throw new Error('the counts are off');
    answer.Resources.forEach(check);
  } else if (schema === Messages.ErrorResponse.id) {
    new Messages.ErrorResponse({ status: Number(answer.status), scimType: answer.scimType, detail: answer.detail });
  } else if (schema.endsWith(':Schema')) {
    const theirs = [Schemas.User, Schemas.Group, Schemas.EnterpriseUser].find((s) => s.definition.id === answer.id).definition;
    const compare = (ours, path) => {
      const { type, config } = theirs.attribute(path);
      if (type !== ours.type || config.multiValued !== ours.multiValued) throw new Error(path + ' is described wrongly');
      for (const part of ours.subAttributes ?? []) compare(part, path + '.' + part.name);
    };
    for (const attribute of answer.attributes) compare(attribute, attribute.name);
  } else {
    definitions.find((d) => d.id === schema).coerce(answer, 'out');
  }
  checked++;
}
JSON.parse(process.env.ANSWERS).forEach(check);
console.log(checked);
`

// validate hands the answers to a SCIM library that shares no code with the daemon.
func (s *scene) validate(t *testing.T) {
	t.Helper()
	answers, err := json.Marshal(s.answers)
	if err != nil {
		t.Fatal(err)
	}
	if checked, _ := strconv.Atoi(testnode.Run(t, validator, "ANSWERS="+string(answers))); checked < len(s.answers) || checked == 0 {
		t.Errorf("%d of %d answers were checked", checked, len(s.answers))
	}
}
