<form id="fib">
  <input id="n">
  <div>
    <h1>
      <form title="<"><label><a href="n"></a></label><label>2</label></form>
      <input type="submit" value="n"><a href="n"></a>
    </h1>
    <input type="submit">
    <form title="+">
      <label><form title="fib"><label><form title="-"><label><a href="n"></a></label><label>1</label></form></label></form></label>
      <label><form title="fib"><label><form title="-"><label><a href="n"></a></label><label>2</label></form></label></form></label>
    </form>
  </div>
</form>
<a id="fib"><form title="fib"><label>20</label></form></a>
<span><a href="fib"></a></span>                 <!-- => 6765 -->

<form id="no return"><div></div></form>
<form id="bare"><div><p>true<div><input type="submit"></div></p></div></form>
<span><form title="no return"></form><form title="bare"></form></span>
<!-- => 0 -->
<!-- => 0 -->

<!-- A function sees the globals and not its caller's variables, and calls what is declared by then. -->
<a id="x">global</a>
<form id="first"><input id="arguments"><input id="%1"><input id="x'"><div>
  <span><a href="x"></a><a href="arguments"></a><a href="%1"></a><a href="x'"></a></span>
  <a id="x">local</a>
  <form title="second"></form>
</div></form>
<form id="second"><div><a id="x" class="global">set by second</a></div></form>
<div>
  <a id="x">caller's</a>
  <form title="first"><label>a</label><label>b</label><label>c</label></form>
</div>
<!-- => global -->
<!-- => a -->
<!-- => b -->
<!-- => c -->
<span><a href="x"></a></span>                   <!-- => set by second -->

<!-- A definition is global wherever it stands, and replaces an earlier one. -->
<div><a id="x">hidden</a><form id="second"><div><span><a href="x"></a></span></div></form></div>
<form title="second"></form>                    <!-- => set by second -->

<!-- warning: has 0 parameters, but is given 1 -->
<span><form title="bare"><label>extra</label></form></span>     <!-- => 0 -->
