package router

import (
	"encoding/json"
	"math"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Status returns the status of an error, and sets Retry-After where waiting helps.
func (c *Context) Status(err *fault.Error) int {
	if err.Kind == fault.Throttled || err.Kind == fault.Unavailable {
		c.Response().Header().Set(echo.HeaderRetryAfter, strconv.Itoa(max(1, int(math.Ceil(err.RetryAfter.Seconds())))))
	}
	return err.Kind.Status()
}

// Challenge sets the WWW-Authenticate header of RFC 6750.
func (c *Context) Challenge() {
	challenge := `Bearer realm="rolecall"`
	if strings.TrimSpace(c.Request().Header.Get(echo.HeaderAuthorization)) != "" {
		challenge += `, error="invalid_token"`
	}
	c.Response().Header().Set(echo.HeaderWWWAuthenticate, challenge)
}

// stepUpChallenge is the WWW-Authenticate header of RFC 9470.
var stepUpChallenge = `Bearer realm="rolecall", error="` + fault.CodeStepUp.Name + `", acr_values="` + claims.LevelMFA.ACR() + `"`

// problem is a problem document of RFC 9457.
type problem struct {
	Type      string        `json:"type"`
	Title     string        `json:"title"`
	Status    int           `json:"status"`
	Detail    string        `json:"detail"`
	Code      string        `json:"code"`
	RequestID string        `json:"request_id"`
	Errors    []fault.Field `json:"errors,omitempty"`
	*fault.SecondStep
}

// WriteProblem answers with a problem document.
func WriteProblem(c *Context, err *fault.Error) error {
	status := c.Status(err)
	if err.Code == fault.CodeStepUp.Name {
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, stepUpChallenge)
	} else if status == http.StatusUnauthorized {
		c.Challenge()
	}
	return c.send(status, problemType, problem{
		Type: "about:blank", Title: http.StatusText(status), Status: status,
		Detail: err.Message, Code: err.Code, RequestID: c.Origin.RequestID, Errors: err.Fields, SecondStep: err.SecondStep,
	})
}

var jsonType, problemType = []string{echo.MIMEApplicationJSON}, []string{"application/problem+json"}

// Send answers with JSON.
func (c *Context) Send(status int, body any) error { return c.send(status, jsonType, body) }

// SendEncoded answers 200 with JSON that is ready.
func (c *Context) SendEncoded(body []byte) error {
	c.Response().Header()[echo.HeaderContentType] = jsonType
	_, err := c.Response().Write(body)
	return err
}

func (c *Context) send(status int, contentType []string, body any) error {
	response := c.Response()
	response.Header()[echo.HeaderContentType], response.Status = contentType, status
	// The encoder writes only once it has succeeded, so a failure can still be answered.
	return json.NewEncoder(response).Encode(body)
}

// Description returns an error's message in the characters that RFC 6749 allows.
func Description(err *fault.Error) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || r == '"' || r == '\\' {
			return '\''
		}
		return r
	}, err.Message)
}
