package scim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/provision"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
)

// resources serves the users or the groups.
type resources struct {
	directories *provision.Service
	kind        *provision.Kind
}

func (r *call) body() (scimdoc.Object, error) {
	data, err := r.Body(maxBody)
	if err != nil {
		return nil, err
	}
	return scimdoc.Parse(data)
}

// parameters returns the query. Unlike Go's own reader, it does not pass over one that it cannot read, which might be the filter.
func (r *call) parameters() (scimdoc.Object, error) {
	query, err := url.ParseQuery(strings.ReplaceAll(r.Request().URL.RawQuery, ";", "%3B"))
	found := scimdoc.Object{}
	for name, values := range query {
		name = strings.ToLower(name)
		if found[name] != nil || len(values) > 1 {
			err = errors.New("a parameter comes twice")
		}
		found[name] = values[0]
	}
	if err != nil {
		return nil, fault.New(fault.CodeMalformed, "The query cannot be read, or has a parameter twice.")
	}
	return found, nil
}

// joined returns a parameter as a query has it, also if it is a number or a list in the body of a search.
func joined(parameters scimdoc.Object, name string) string {
	var parts []string
	for _, item := range scimdoc.Items(scimdoc.Get(parameters, name)) {
		parts = append(parts, fmt.Sprint(item))
	}
	return strings.Join(parts, ",")
}

func viewOf(parameters scimdoc.Object) (scimdoc.View, error) {
	return scimdoc.ParseView(joined(parameters, "attributes"), joined(parameters, "excludedAttributes"))
}

func (r *call) view() (scimdoc.View, error) {
	parameters, err := r.parameters()
	if err != nil {
		return scimdoc.View{}, err
	}
	return viewOf(parameters)
}

// number reads a parameter. RFC 7644 takes one that is out of range for the nearest that is not.
func number(parameters scimdoc.Object, name string, standard, least, most int) (int, error) {
	n, err := strconv.Atoi(cmp.Or(joined(parameters, name), strconv.Itoa(standard)))
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, fault.BadField(name, "must be a whole number")
	}
	return min(max(n, least), most), nil
}

func (s resources) list(r *call) error   { return s.find(r, r.parameters) }
func (s resources) search(r *call) error { return s.find(r, r.body) }

func (s resources) find(r *call, read func() (scimdoc.Object, error)) error {
	parameters, err := read()
	if err != nil {
		return err
	}
	view, viewErr := viewOf(parameters)
	start, startErr := number(parameters, "startIndex", 1, 1, math.MaxInt32)
	count, countErr := number(parameters, "count", provision.DefaultCount, 0, provision.MaxCount)
	q := provision.Query{View: view, Skip: start - 1, Count: count}
	if scimdoc.Get(parameters, "filter") != nil {
		q.Filter, err = scimdoc.ParseFilter(joined(parameters, "filter"))
	}
	if err := cmp.Or(err, viewErr, startErr, countErr); err != nil {
		return err
	}
	page, total, err := s.directories.List(r.ctx, r.client, s.kind, q)
	if err != nil {
		return err
	}
	return sendList(r.Context, page, q.Skip, total)
}

func (s resources) read(r *call) error {
	view, err := r.view()
	if err != nil {
		return err
	}
	return s.answer(r, http.StatusOK, r.Param("id"), view)
}

func (s resources) answer(r *call, status int, id string, view scimdoc.View) error {
	doc, err := s.directories.Read(r.ctx, r.client, s.kind, id, view)
	if err != nil {
		return err
	}
	if status == http.StatusCreated {
		r.Response().Header().Set("Location", r.client.URL+"/"+s.kind.Endpoint+"/"+id)
	}
	return send(r.Context, status, doc)
}

func (s resources) create(r *call) error {
	return s.write(r, http.StatusCreated, provision.Edit{Whole: true}, scimdoc.Whole)
}

func (s resources) replace(r *call) error {
	return s.write(r, http.StatusOK, provision.Edit{ID: r.Param("id"), Whole: true}, scimdoc.Whole)
}

func (s resources) patch(r *call) error {
	return s.write(r, http.StatusOK, provision.Edit{ID: r.Param("id")}, scimdoc.Operations)
}

func (s resources) write(r *call, status int, e provision.Edit, read func(scimdoc.Object) ([]scimdoc.Operation, error)) error {
	view, viewErr := r.view()
	body, err := r.body()
	if err == nil {
		e.Operations, err = read(body)
	}
	if err := cmp.Or(viewErr, err); err != nil {
		return err
	}
	id, err := s.directories.Write(r.ctx, r.client, s.kind, e)
	if err != nil {
		return err
	}
	if s.kind == provision.Groups && !e.Whole && !view.Picks() {
		// Adding one member must not cost reading them all.
		return r.NoContent(http.StatusNoContent)
	}
	return s.answer(r, status, id, view)
}

func (s resources) remove(r *call) error {
	if err := s.directories.Remove(r.ctx, r.client, s.kind, r.Param("id")); err != nil {
		return err
	}
	return r.NoContent(http.StatusNoContent)
}
